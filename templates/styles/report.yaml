extends: finl:article
